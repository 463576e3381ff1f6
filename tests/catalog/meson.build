core_tests += ['catalog/catalog', 'catalog/change', 'catalog/faults', 'catalog/search']
scripts += ['catalog/commands', 'catalog/formats', 'catalog/namesakes']
core_tests += ['catalog/locks', 'catalog/unlocked']
scripts += ['catalog/guards']

# A test loads it into a program, or links it, to have a folder on NFS.
network_folder_source = files('brv-test-network-folder.c')
shared_module('network-folder', network_folder_source, override_options: ['b_sanitize=none'])
