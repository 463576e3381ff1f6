slow_scripts += ['docs/manual', 'docs/translations']
