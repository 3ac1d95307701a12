tests += [['controllers', files('test-controllers.c'), [controller, powered]]]
tests += [['models', files('test-models.c'), [controller, powered]]]
