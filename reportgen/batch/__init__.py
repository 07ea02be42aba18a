"""Find hulls, decide what is stale, run the jobs and write the results safely."""
