/** JSON with one line for each field, and for each row of a list: short, and easy to read, edit and diff. */
export function rowPerLineJson(value: object): string {
  const fields = Object.entries(value)
    .filter(([, field]) => field !== undefined)
    .map(([name, field]) => {
      const text =
        Array.isArray(field) && field.length > 0
          ? `[\n${field.map((row) => `    ${JSON.stringify(row)}`).join(',\n')}\n  ]`
          : JSON.stringify(field);
      return `  ${JSON.stringify(name)}: ${text}`;
    });
  return `{\n${fields.join(',\n')}\n}\n`;
}
