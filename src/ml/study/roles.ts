/** What a row was used for. 0 is neither. */
export const [TRAINED, TESTED] = [1, 2];
