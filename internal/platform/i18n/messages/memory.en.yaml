memory.busy: The shop is busy with another large file. Try again in a minute.
