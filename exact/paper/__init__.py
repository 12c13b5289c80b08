"""The statements of Gallo and Klaus, each as a check that runs."""
