* Makes the teaching datasets that are built into mish.
