%define api.backend table
%include "../recovery-repair-first/s.y"
