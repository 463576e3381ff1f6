scripts += ['cli/validate']
