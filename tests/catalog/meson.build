core_tests += ['catalog/catalog', 'catalog/faults', 'catalog/locks', 'catalog/transaction']
core_tests += ['catalog/unlocked']
scripts += ['catalog/commands', 'catalog/formats', 'catalog/guards', 'catalog/namesakes']

# A test loads it into a program, or links it, to have a folder on NFS.
network_folder_source = files('brv-test-network-folder.c')
shared_module('network-folder', network_folder_source, override_options: ['b_sanitize=none'])
