core_tests += ['flavour/flavours', 'flavour/isbd', 'flavour/schema']
scripts += ['flavour/field_names', 'flavour/intermarc', 'flavour/unknown_flavour']
