/** The most pods that a plan shows for one Cluster. */
export const MAX_PODS = 1000;
