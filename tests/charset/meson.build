core_tests += ['charset/laws']
scripts += ['charset/text']
slow_scripts += ['charset/cells', 'charset/detection', 'charset/marc8']
