subdir('intake')
subdir('vision')
subdir('controller')
subdir('sequence')
subdir('inspection')
subdir('cli')
if get_option('ui')
  subdir('ui')
endif
