/** The longest name that a device or a subscription can have in the data. */
export const MAX_DATA_NAME_LENGTH = 1024;
