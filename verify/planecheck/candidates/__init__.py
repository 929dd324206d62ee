"""Auditing other people's code.

- A *candidate* is someone's function or program. The user's few lines that call a library, and
  give its result in the shape that we ask for, are an *adapter*.
- A *role* is the job that a candidate is to do, such as drawing a plane graph.
- A *question* is an instance as the candidate gets it, and its *answer* comes back as JSON values.
- A *demand* is one of the things that a role requires. Each becomes a claim about the candidate.
- The *host* is the child process in which a candidate function runs.

Start reading at `claims.py`, which makes the claims, and then `role.py` and a file in `roles/`.
`candidate.py` asks the questions, `answers.py` hands the answers to the judges, and
`bug_reports.py` writes up a refutation.
"""
