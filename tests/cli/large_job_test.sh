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
