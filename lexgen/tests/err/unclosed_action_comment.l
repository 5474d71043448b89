%%
a { /* note }
