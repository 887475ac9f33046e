#!/usr/bin/env bash
# large_job_test.sh TOOL: a large job that is killed half way and resumed answers each request exactly once.
set -euo pipefail
tool=$1
recipe=$(cd "$(dirname "$0")/../../examples" && pwd)/large_job.sh
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PARALLEL_HOME=$scratch CHUNK_LINES=5

for id in $(seq 1 40); do
  echo "{\"id\": $id, \"task\": \"equivalent\", \"group\": \"affine\", \"from\": \"(t, t^4 + t^2)\", \"to\": \"(t, t^4 + $((id - 20))t^2)\"}"
done >requests.jsonl
echo "not a request" >>requests.jsonl
"$tool" batch <requests.jsonl >expected.jsonl

# Stands for the tool. In the first run it writes part of the fifth chunk's replies, and then kills the whole job.
cat >fragile <<SCRIPT
#!/usr/bin/env bash
requests=\$(cat)
if [[ \$requests == '{"id": 21,'* && ! -e killed ]]; then
  touch killed
  head -n 2 <<<"\$requests" | $(printf %q "$tool") batch
  kill -KILL -- "-\$(<job_group)" \$PPID
  exit 1
fi
echo "\$requests" >>answered
$(printf %q "$tool") batch <<<"\$requests"
SCRIPT
chmod +x fragile
export CURVEPROJ=./fragile

# shellcheck disable=SC2016
if setsid --wait bash -c 'echo $$ >job_group; exec "$@"' - "$recipe" parallel requests.jsonl "my job" --jobs 1 >replies.jsonl; then
  echo "the first run was not killed" >&2
  exit 1
fi
[[ -e killed && ! -s replies.jsonl && $(wc -l <answered) -eq 20 ]]

"$recipe" parallel requests.jsonl "my job" --jobs 2 >replies.jsonl
cmp replies.jsonl expected.jsonl
cmp <(sort answered) <(sort requests.jsonl)

# A lost reply is made again, whatever the job log says, and wherever CDPATH points.
mkdir -p "elsewhere/my job"
for log_bytes in 100000 130 0; do
  rm "my job/chunks/00000002.replies" answered
  head -c $log_bytes "my job/joblog" >cut_log
  mv cut_log "my job/joblog"
  CDPATH=$PWD/elsewhere:. "$recipe" parallel requests.jsonl "my job" | cmp - expected.jsonl
  cmp answered <(sed -n 11,15p requests.jsonl)
done

"$recipe" parallel requests.jsonl "job {} {.} {#} {=1=}" | cmp - expected.jsonl

# The requests are never written over.
mkdir -p own/chunks.partial/deep
for place in answer joblog slurm-0.log chunks.partial/deep/requests; do
  cp requests.jsonl "own/$place"
  ln -sf "own/$place" link
  [[ $("$recipe" parallel link own 2>&1) == *"which the job"* ]]
  cmp requests.jsonl "own/$place"
done
cp requests.jsonl copy
# shellcheck disable=SC2094
{
  [[ $("$recipe" parallel copy appended 2>&1 >>copy) == *"which the job writes"* ]]
  [[ $("$tool" batch <copy 2>&1 >>copy) == *"which is read"* ]]
  [[ $("$tool" inspect copy 2>&1 >>copy) == *"which is read"* ]]
  [[ $("$tool" inspect /dev/stdin --svg copy <copy 2>&1) == *"would replace"* ]]
}
cmp copy requests.jsonl

# A folder as version 1 left it, with one chunk answered and one begun.
mkdir -p old/chunks
cksum <requests.jsonl >old/chunks/checksum
head -n 30 requests.jsonl >old/chunks/00000000
tail -n +31 requests.jsonl >old/chunks/00000001
head -n 30 expected.jsonl >old/chunks/00000000.replies
sed -n 31p expected.jsonl >old/chunks/00000001.partial.AbCdEf
printf 'Seq\tHost\tStarttime\n1\t:' >old/joblog
rm answered
"$recipe" parallel requests.jsonl old | cmp - expected.jsonl
cmp answered old/chunks/00000001
rm old/chunks/00000001
[[ $("$recipe" parallel requests.jsonl old 2>&1) == *"lost or changed"* ]]

mkdir bare
for program in bash cat chmod cksum find head mkdir mv rm split tr wc xargs; do
  ln -s "$(command -v $program)" bare/
done
[[ $(PATH=$PWD/bare "$recipe" parallel requests.jsonl new 2>&1) == *"GNU Parallel is not installed"* ]]
[[ $(PATH=$PWD/bare "$recipe" slurm requests.jsonl new 2>&1) == *"sbatch is not installed"* ]]

echo "{}" >other.jsonl
[[ $("$recipe" parallel other.jsonl "my job" 2>&1) == *"belongs to other requests"* ]]

# Stands for Slurm: it runs the array's tasks, and the first time loses one.
mkdir bin
cat >bin/sbatch <<'SCRIPT'
#!/usr/bin/env bash
[[ $1 == --wait && $2 == --array ]] || exit 1
for task in $(seq "${3%-*}" "${3#*-}"); do
  [[ $task == 3 && ! -e lost ]] || SLURM_ARRAY_TASK_ID=$task "${@: -1}"
done
touch lost
SCRIPT
chmod +x bin/sbatch
rm answered
[[ $(PATH=$PWD/bin:$PATH "$recipe" slurm requests.jsonl cluster 2>&1) == *"not answered yet"* ]]
PATH=$PWD/bin:$PATH "$recipe" slurm requests.jsonl cluster >replies.jsonl
cmp replies.jsonl expected.jsonl
cmp <(sort answered) <(sort requests.jsonl)
