core_tests += ['charset/laws']
scripts += ['charset/cells', 'charset/detection', 'charset/text']
