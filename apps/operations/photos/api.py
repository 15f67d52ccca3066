from typing import Any

import django_filters
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import FileResponse
from django.urls import reverse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, parsers, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import member_of
from apps.accounts.models import Role
from apps.core.api.files import AnyAccept
from apps.core.api.serializers import IdLink, StrictSerializer
from apps.core.api.views import ID_PATTERN
from apps.core.writing import writing
from apps.operations.models import Inspection, Photo
from apps.operations.photos.attaching import attach
from apps.operations.photos.pictures import Picture, read_picture
from apps.operations.photos.views import picture_response


class NewPhotoSerializer(StrictSerializer):
    inspection = IdLink(queryset=Inspection.objects.all())
    image = serializers.FileField(help_text="A JPEG, PNG or WebP file.")

    def validate_image(self, upload: Any) -> Picture:
        return read_picture(upload)


class PhotoSerializer(serializers.ModelSerializer):
    inspection = IdLink(read_only=True)
    image = serializers.SerializerMethodField(help_text="The address of the picture.")
    added_by = serializers.CharField(source="added_by.username", allow_null=True)

    class Meta:
        model = Photo
        fields = ["id", "inspection", "image", "added", "added_by"]

    def get_image(self, photo: Photo) -> str:
        return self.context["request"].build_absolute_uri(reverse("api:photos-image", args=[photo.pk]))


class _PhotoFilters(django_filters.FilterSet):
    inspection = django_filters.NumberFilter("inspection_id", min_value=0, max_value=10**18, decimal_places=0)


class PhotoViewSet(mixins.DestroyModelMixin, viewsets.ReadOnlyModelViewSet):
    """Photos of inspections."""

    writer = Role.INSPECTOR
    queryset = Photo.objects.none()
    serializer_class = PhotoSerializer
    filterset_class = _PhotoFilters
    parser_classes = [parsers.MultiPartParser]
    lookup_value_regex = ID_PATTERN

    def get_queryset(self) -> QuerySet:
        return Photo.objects.of(member_of(self.request).district).select_related("inspection", "added_by")

    @extend_schema(request=NewPhotoSerializer, responses={201: PhotoSerializer})
    def create(self, request: Request) -> Response:
        """A file that the inspection already has is not added again: the answer is its photo."""
        sent = NewPhotoSerializer(data=request.data, context=self.get_serializer_context())
        sent.is_valid(raise_exception=True)
        try:
            with writing(request):
                [photo] = attach(
                    sent.validated_data["inspection"], [sent.validated_data["image"]], member_of(request).user
                )
        except ValidationError as refusal:
            raise ValidationError({"image": refusal.messages}) from None
        return Response(self.get_serializer(photo).data, status.HTTP_201_CREATED)

    @extend_schema(responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
    @action(detail=True, content_negotiation_class=AnyAccept)
    def image(self, request: Request, pk: str) -> FileResponse:
        return picture_response(self.get_object().image)
