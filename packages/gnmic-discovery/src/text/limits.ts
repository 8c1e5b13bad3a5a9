/** The deepest nesting. Whatever walks a deeper value could run out of stack. */
export const MAX_DEPTH = 100;

/** The most of one inventory document. */
export const MAX_DOCUMENT_MIB = 64;

/** The most of all the manifests that one command reads. */
export const MAX_MANIFESTS_MIB = 32;
