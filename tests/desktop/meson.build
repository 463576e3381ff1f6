slow_scripts += ['desktop/desktop', 'desktop/flatpak']
