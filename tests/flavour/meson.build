core_tests += ['flavour/flavours', 'flavour/isbd', 'flavour/schema']
scripts += ['flavour/field_names', 'flavour/unknown_flavour']
