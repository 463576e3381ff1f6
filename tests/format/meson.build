scripts += ['format/cases', 'format/real_files', 'format/round_trips']
# The sanitizers cannot work under a cap on memory.
slow_scripts += ['format/limits']
