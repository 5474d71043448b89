%define api.backend table
%include "../recovery-missing-kinds/s.y"
