scripts += ['cli/commands', 'cli/validate']
