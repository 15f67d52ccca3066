from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.accounts.models import District, Member, Role
from apps.core.api.serializers import StrictSerializer
from apps.core.api.views import ID_PATTERN
from apps.core.writing import writing
from apps.people.filters import MemberFilters
from apps.people.members import add_member


class DistrictSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = District
        fields = ["id", "code", "name", "timezone", "currency", "language"]
        read_only_fields = ["code"]


class DistrictViewSet(mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet):
    """The token's own district."""

    writer = Role.ADMINISTRATOR
    queryset = District.objects.none()
    serializer_class = DistrictSerializer
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[District]:
        return District.objects.filter(pk=member_of(self.request).district_id)


class MemberSerializer(StrictSerializer, serializers.ModelSerializer):
    username = serializers.CharField(source="user.username", read_only=True)
    name = serializers.CharField(source="user.get_full_name", read_only=True)

    class Meta:
        model = Member
        fields = ["id", "username", "name", "role", "active"]

    def update(self, instance: Member, validated_data: dict[str, Any]) -> Member:
        vars(instance).update(validated_data)
        instance.full_clean()
        instance.save()
        return instance


class NewMemberSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    username = serializers.CharField(max_length=150)
    first_name = serializers.CharField(max_length=150, default="", allow_blank=True)
    last_name = serializers.CharField(max_length=150, default="", allow_blank=True)
    role = serializers.ChoiceField(Role.choices)
    password = serializers.CharField(
        read_only=True, help_text="Made by the server, and given only this once."
    )


class MemberViewSet(viewsets.ModelViewSet):
    """The district's members. To end someone's access and keep them in the list, clear `active`."""

    reader = writer = Role.ADMINISTRATOR
    queryset = Member.objects.none()
    serializer_class = MemberSerializer
    filterset_class = MemberFilters
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet[Member]:
        return member_of(self.request).district.members.select_related("user")

    @extend_schema(request=NewMemberSerializer, responses={201: NewMemberSerializer})
    def create(self, request: Request) -> Response:
        asked = NewMemberSerializer(data=request.data)
        asked.is_valid(raise_exception=True)
        member, password = add_member(member_of(request).district, **asked.validated_data)
        return Response(
            {**asked.validated_data, "id": member.pk, "password": password}, status.HTTP_201_CREATED
        )

    def perform_update(self, serializer: Any) -> None:
        with writing(self.request):
            serializer.save()

    def perform_destroy(self, instance: Member) -> None:
        with writing(self.request):
            instance.refuse_if_last_administrator()
            instance.delete()
