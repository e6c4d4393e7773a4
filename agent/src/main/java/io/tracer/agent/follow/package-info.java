/**
 * Follows work from the thread that hands it off to the thread that runs it, so that each call is
 * in its right case or in none. No task is wrapped or changed, and none of its methods is called.
 *
 * <p>Take a request whose handler calls {@code pool.execute(task)}:
 *
 * <ol>
 *   <li>{@code PoolHooks} has put advice into {@code execute}. It calls {@code
 *       TaskHooks.pools.submitted(task, pool)}, which {@code PoolFollower} implements.
 *   <li>That method is {@code Guarded}: while it runs the thread records nothing of its own, and no
 *       fault reaches the application.
 *   <li>The follower has the thread's {@code TaskStack} record a hand-off, the line {@code HO},
 *       which gets the number 7. A {@code PendingTask} remembers 7 for the task object, weakly.
 *   <li>A worker takes the object, and the advice there calls {@code workerTakes}. The follower
 *       finds the pending task by identity, and begins task 7 on this thread's stack: the line
 *       {@code TS}.
 *   <li>When the worker asks for its next task, {@code workerIdle} ends it: the line {@code TF}.
 *   <li>The converter puts the calls between {@code TS} and {@code TF} beneath the call that was
 *       open at {@code HO}.
 * </ol>
 *
 * <p>Each other way in which work moves has such an interface in {@code boot} and a package here.
 * Some hand-offs are only candidates: an item may be work or a borrowed connection, and a callback
 * may be one request's or everybody's. There the follower records the run all the same, and adds a
 * {@code TaskFact} once it knows more. The converter's {@code RunOwners} decides.
 */
package io.tracer.agent.follow;
