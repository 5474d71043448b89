/* note
%%
