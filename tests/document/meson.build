core_tests += 'document/document'
