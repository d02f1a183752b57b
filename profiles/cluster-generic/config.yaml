# PBS, SGE or LSF. Keep the submit command of your scheduler; docs/cluster.md explains the rest.
executor: cluster-generic
jobs: 100
local-cores: 2
retries: 2 # each asks for more memory and time, and keeps the analyses that had finished
keep-going: true
latency-wait: 60 # seconds for a shared disk to show a job's files

# A job that has left the queue is called a success. Snakemake then looks for its result, which is
# written whole or not at all, and retries if there is none. A query that fails for another reason
# says nothing of the job, so it counts as running. Only three silent failures in a row end it.

# PBS Pro and OpenPBS
cluster-generic-submit-cmd: qsub -V -j oe -l select=1:ncpus={threads}:mem={resources.mem_mb}mb -l walltime=$(({resources.runtime} * 60))
cluster-generic-status-cmd: sh -c 'for pause in 0 1 2; do sleep $pause; said=$(qstat "$0" 2>&1) && exec echo running; case $said in *"Unknown Job"* | *"has finished"*) break;; ?*) exec echo running;; esac; done; echo success'
cluster-generic-cancel-cmd: qdel

# SGE. h_vmem limits address space, summed over a job's processes, which is far more than they touch.
# cluster-generic-submit-cmd: qsub -V -cwd -terse -j y -l h_vmem=$((2 * {resources.mem_mb} + 3000))M -l h_rt=$(({resources.runtime} * 60))
# cluster-generic-status-cmd: sh -c 'case $(qstat -j "$0" 2>&1) in *"jobs do not exist"*) echo success;; *) echo running;; esac'
# cluster-generic-cancel-cmd: qdel

# LSF
# cluster-generic-submit-cmd: sh -c 'bsub -n {threads} -W {resources.runtime} -R "rusage[mem={resources.mem_mb}MB]" <"$0" | tr "<>" "\n\n" | sed -n 2p'
# cluster-generic-status-cmd: sh -c 'case $(bjobs -noheader -o stat "$0" 2>&1) in DONE* | EXIT* | *"> is not found"*) echo success;; *) echo running;; esac'
# cluster-generic-cancel-cmd: bkill
