foreach name : ['cosmetic', 'criteria', 'module', 'plan', 'switching', 'tally']
  tests += [['rules-' + name, files('test-' + name + '.c'), []]]
endforeach
