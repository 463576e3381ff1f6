core_tests += ['charset/laws']
scripts += ['charset/text']
slow_scripts += ['charset/bad_bytes', 'charset/cells', 'charset/detection', 'charset/marc8']
