foreach name : ['ini', 'message-calls', 'quantity', 'values']
  tests += [['textio-' + name, files('test-' + name + '.c'), []]]
endforeach

test_languages = custom_target(
  output: ['languages.c', 'languages.h'],
  depfile: 'languages.d',
  command: [compile_translations, meson.current_source_dir() / 'languages', 'test_languages', '@OUTPUT@', '@DEPFILE@'],
)
tests += [['textio-message', [files('test-message.c'), test_languages], []]]
