scripts += ['cli/validate']
scripts += ['cli/commands']
