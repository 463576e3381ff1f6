core_tests += ['base/isbn']
