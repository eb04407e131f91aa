/**
 * Returns the unit that a matrix file's name ends in, or nothing. A lone "m" does not count, since it may as well mean minutes.
 * @param {File | undefined} file
 */
export const unitInName = (file) => /[^a-z](km|mi)(?:les)?\.\w+$/i.exec(file?.name ?? "")?.[1]?.toLowerCase() ?? "";
