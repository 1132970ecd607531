"""Random variables, design points and sampling, for any function of them."""
