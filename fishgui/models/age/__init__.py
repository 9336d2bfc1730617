"""Age-structured stocks: reference points, and the best path of fishing mortality."""
