"""The forms that a problem takes: `Form` says what each answers, and one file holds each."""
