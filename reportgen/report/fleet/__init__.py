"""What is written of many hulls together: the index, the summaries, the review pack and the study of a family."""
