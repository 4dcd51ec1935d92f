-- Every allocation and every drawing of the machine room adds up the space on a pack.
CREATE INDEX data_sets_by_space ON data_sets (volume, tracks);
