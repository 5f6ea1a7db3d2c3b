declare module 'snappyjs' {
  const snappy: {
    /** Throws if the result would be longer than `maxLength`. */
    uncompress(packed: Buffer, maxLength: number): Buffer;
  };
  export default snappy;
}
