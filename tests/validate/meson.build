core_tests += ['validate/validate']
