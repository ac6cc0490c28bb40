;;; journey.el --- Eglot with the real server  -*- lexical-binding: t -*-

;;; Commentary:

;; Run it with scripts/test emacs.

;;; Code:

(require 'ert)
(package-initialize)
(require 'eglot)
(require 'tip-mode)

(defun journey-wait-for (condition)
  "Let Eglot and Flymake work until CONDITION holds."
  (let ((deadline (+ (float-time) (string-to-number (or (getenv "TIPLS_TEST_PATIENCE") "60")))))
    (while (and (not (funcall condition)) (< (float-time) deadline))
      ;; Idle timers would do these two, but batch mode is never idle.
      (eglot--signal-textDocument/didChange)
      (flymake-start)
      (accept-process-output nil 0.1))
    (should (funcall condition))))

(defun journey-warning-lines ()
  "Return the lines that have a warning."
  (cl-loop for diagnostic in (flymake-diagnostics)
           when (eq (flymake-diagnostic-type diagnostic) 'eglot-warning)
           collect (line-number-at-pos (flymake-diagnostic-beg diagnostic))))

(defun journey-with-example (name steps)
  "Open a copy of the example NAME, start Eglot, and call STEPS."
  (let* ((folder (make-temp-file "tipls " t))
         (file (expand-file-name name folder))
         (eglot-sync-connect t)
         (eglot-connect-timeout 120)
         (eglot-confirm-server-initiated-edits nil))
    (copy-file (expand-file-name name (getenv "TIPLS_EXAMPLES")) file)
    (with-current-buffer (find-file file)
      (unwind-protect
          (progn
            (call-interactively #'eglot)
            (funcall steps)
            (eglot-shutdown (eglot-current-server) nil 60))
        (delete-directory folder t)))))

(defun journey-remove-dead-assignment (line)
  "Wait for the only warning, on LINE, and apply its quick fix."
  (journey-wait-for (lambda () (equal (journey-warning-lines) (list line))))
  (goto-char (point-min))
  (forward-line (1- line))
  (let ((expected (concat (buffer-substring-no-properties (point-min) (point))
                          (buffer-substring-no-properties (line-beginning-position 2) (point-max))))
        (completing-read-function
         (lambda (_prompt titles &rest _) (car (all-completions "Remove" titles)))))
    (eglot-code-actions (point) (line-end-position) "quickfix" t)
    (should (equal (buffer-substring-no-properties (point-min) (point-max)) expected)))
  (journey-wait-for (lambda () (null (journey-warning-lines)))))

(ert-deftest typing-clears-the-warning-and-a-quick-fix-removes-the-assignment ()
  (journey-with-example
   "liveness.tip"
   (lambda ()
     (journey-wait-for (lambda () (equal (journey-warning-lines) '(8))))
     (search-forward "z = z - 1;")
     (let ((start (point)))
       (insert " /*😀*/ output z;")
       (journey-wait-for (lambda () (null (journey-warning-lines))))
       (delete-region start (point)))
     (journey-remove-dead-assignment 8))))

(ert-deftest a-while-file-is-checked-and-mended ()
  (journey-with-example "live.while" (lambda () (journey-remove-dead-assignment 1))))

;;; journey.el ends here
