%%
(?# note
