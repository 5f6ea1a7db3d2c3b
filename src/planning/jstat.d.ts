declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    normal: { cdf(value: number, mean: number, deviation: number): number };
    gamma: { inv(probability: number, shape: number, scale: number): number };
    chisquare: { cdf(value: number, degreesOfFreedom: number): number };
  };
  export default jStat;
}
