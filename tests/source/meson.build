slow_scripts += ['source/layout']
