package dev.simoom.core.contact;

/** One loop over a block of contacts. Threads share it, so all that it changes must be in the block. */
public interface Stage {
    void apply(ContactBlock block);
}
