"""Annual failure rates of fixed steel offshore platforms."""

from jacketrisk import moved

moved.install()
