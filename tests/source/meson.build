slow_scripts += ['source/layout', 'source/flavour_data']
