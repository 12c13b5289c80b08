"""One module for each kind of certificate: the public function, its result, its evidence."""
