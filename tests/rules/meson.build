foreach name : ['cosmetic', 'criteria', 'module', 'plan', 'short-spec', 'switching', 'tally']
  tests += [['rules-' + name, files('test-' + name + '.c'), []]]
endforeach
