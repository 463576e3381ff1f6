core_tests += ['flavour/isbd', 'flavour/schema']
scripts += ['flavour/field_names']
