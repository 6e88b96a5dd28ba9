"""One declaration for each problem of the paper. Each names its section there."""
