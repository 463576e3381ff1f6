scripts += ['format/cases', 'format/real_files', 'format/round_trips', 'format/structure']
scripts += ['format/mab2_codes']
# The sanitizers cannot work under a cap on memory.
slow_scripts += ['format/limits']
